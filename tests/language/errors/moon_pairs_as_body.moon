options = if verbose
  level: 2
print options
