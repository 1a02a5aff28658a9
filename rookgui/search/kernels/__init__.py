"""Compiled inner loops. They check nothing, so their callers validate first."""
