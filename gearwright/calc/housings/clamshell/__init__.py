"""A housing that is parted across the axes: a row of castings along Z, bolted face to face.

Each casting holds one wall of bearings. `inside` finds what has to be enclosed and held, `chambers` and `joints` shape
the shell round that, and `castings` cuts the shell into its parts.
"""
