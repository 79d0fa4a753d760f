"""Histograms for ppyield-tablegen, from the event generators that chromo runs."""
