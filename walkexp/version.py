"""The release number. It is recorded with each run and is in no result's key."""

__version__ = "0.1.0"
