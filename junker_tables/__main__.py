"""`python -m junker_tables` runs the command line."""

from junker_tables.cli.main import main

if __name__ == "__main__":
    main()
