"""The site: how often each wind speed and stability occurs."""
