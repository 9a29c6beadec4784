"""Passes that move values out of memory and spare loads and stores."""
