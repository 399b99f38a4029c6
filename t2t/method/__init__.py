"""The method of Ambati et al. (2009): node alignment, restructuring and labelling."""
