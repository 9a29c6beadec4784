"""The languages of C, from its tokens to its typed tree. Import each from its own module."""

__all__: list[str] = []
