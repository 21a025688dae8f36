"""A campaign's sea: from the config, a scatter table or a record to a few sea states for each wind speed."""
