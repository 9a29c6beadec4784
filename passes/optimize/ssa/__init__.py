"""Into SSA form, the passes that rely on it, and out again."""
