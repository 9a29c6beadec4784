"""What is done to programs: one pass a file, one folder a phase."""
