"""The verbs of the command line, as functions. Each imports the heavy parts only when it is called."""
