"""What `make.py` builds the sample models with. Units: mm, kN, kNm."""
