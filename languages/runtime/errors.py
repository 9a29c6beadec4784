"""The values of `errno`, which are Linux's whatever the host."""

from enum import IntEnum


class Errno(IntEnum):
    """Why a library call failed."""

    message: str

    def __new__(cls, number: int, message: str = "") -> "Errno":
        member = int.__new__(cls, number)
        member._value_, member.message = number, message
        return member

    SUCCESS = 0, "Success"
    EPERM = 1, "Operation not permitted"
    ENOENT = 2, "No such file or directory"
    EINTR = 4, "Interrupted system call"
    EIO = 5, "Input/output error"
    EBADF = 9, "Bad file descriptor"
    EAGAIN = 11, "Resource temporarily unavailable"
    ENOMEM = 12, "Cannot allocate memory"
    EACCES = 13, "Permission denied"
    EFAULT = 14, "Bad address"
    EBUSY = 16, "Device or resource busy"
    EEXIST = 17, "File exists"
    ENOTDIR = 20, "Not a directory"
    EISDIR = 21, "Is a directory"
    EINVAL = 22, "Invalid argument"
    EMFILE = 24, "Too many open files"
    EFBIG = 27, "File too large"
    ENOSPC = 28, "No space left on device"
    ESPIPE = 29, "Illegal seek"
    EROFS = 30, "Read-only file system"
    EPIPE = 32, "Broken pipe"
    EDOM = 33, "Numerical argument out of domain"
    ERANGE = 34, "Numerical result out of range"
    ENAMETOOLONG = 36, "File name too long"
    ENOSYS = 38, "Function not implemented"
    ENOTEMPTY = 39, "Directory not empty"
    ELOOP = 40, "Too many levels of symbolic links"
    EOVERFLOW = 75, "Value too large for defined data type"
    EILSEQ = 84, "Invalid or incomplete multibyte or wide character"


def describe_errno(number: int) -> str:
    """What `strerror` says."""
    return next((known.message for known in Errno if known == number), f"Unknown error {number}")


def errno_of(failure: OSError) -> Errno:
    """Our number for a failure that the host reported under its own."""
    from errno import errorcode

    return Errno.__members__.get(errorcode.get(failure.errno or 0, ""), Errno.EIO)
