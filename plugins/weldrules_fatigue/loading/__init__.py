"""From loadings, spectra and histories to the stress ranges at a detail."""
