"""Finds and reads what other aligners write: TextGrids, CTM, and MFA's JSON and CSV."""
