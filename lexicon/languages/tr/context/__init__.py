"""Chooses among a Turkish word's readings by its sentence: rules, and a small fitted model."""
