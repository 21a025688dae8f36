"""Controller libraries with the Bladed interface: each run gets a fresh one, in a process and a folder of its own."""
