"""Machines in OpenFst's own format, with symbol tables, for tools other than Hece."""
