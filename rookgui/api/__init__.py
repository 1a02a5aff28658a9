"""The functions of the public API that join several layers.

Each imports its layers when it is called, so that a command does not wait for those of the others.
"""
