"""The cheapest zero forcing set: good sets from a search, and floors that prove how good."""
