"""Finds and reads what aligners write: TextGrids, CTM, and MFA's JSON and CSV."""
