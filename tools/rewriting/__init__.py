"""The same ten rewrites in three frameworks. Each module prints its time and its result when run."""
