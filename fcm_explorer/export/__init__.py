"""What leaves with the user: tables, figures, the report and the recipe."""
