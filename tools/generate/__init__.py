"""Write the files that are made from others: blanks, stored outputs, values and pictures."""
