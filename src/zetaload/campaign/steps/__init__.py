"""One module for each rule of the workflow; `zetaload.campaign.step` calls its `run`."""
