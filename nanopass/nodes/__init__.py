"""Immutable typed trees."""
