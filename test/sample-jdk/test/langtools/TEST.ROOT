keys=intermittent randomness stress
groups=TEST.groups
requiredVersion=7.3.1+1
