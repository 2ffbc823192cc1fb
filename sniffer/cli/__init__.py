"""The command line. Modules here import the rest inside functions, to keep start-up fast."""
