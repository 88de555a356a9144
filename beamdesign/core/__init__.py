"""What every layer uses: errors, keys, formulas and markup."""
