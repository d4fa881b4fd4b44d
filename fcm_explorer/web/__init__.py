"""The dashboard: its server, jobs, access rules and shared components."""
