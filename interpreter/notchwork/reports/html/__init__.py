"""Self-contained HTML reports. The workbench builds its pages from the same parts."""
