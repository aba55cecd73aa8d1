"""What a project says about its documents; see docs/configuration.md."""
