"""Top-down parsing: LL(1) tables, the predictive parser, and generated recursive descent."""
