"""Small widgets and models that know nothing of documents."""
