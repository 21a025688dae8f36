"""Read a site's waves: a scatter table, or a record of waves and wind against time."""
