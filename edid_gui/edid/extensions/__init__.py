"""Extension blocks other than CTA-861 and DisplayID."""
