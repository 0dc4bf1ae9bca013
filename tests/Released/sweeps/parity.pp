{
  "protocol": {
    "title": "Is the number of ones odd? Active agents merge their sums, and passive ones copy.",
    "states": ["0", "1", "saw 0", "saw 1"],
    "initialStates": ["0", "1"],
    "trueStates": ["1", "saw 1"],
    "transitions": [
      { "name": "0 + 0", "pre": ["0", "0"], "post": ["0", "saw 0"] },
      { "name": "0 + 1", "pre": ["0", "1"], "post": ["1", "saw 1"] },
      { "name": "1 + 1", "pre": ["1", "1"], "post": ["0", "saw 0"] },
      { "name": "copy 0", "pre": ["0", "saw 1"], "post": ["0", "saw 0"] },
      { "name": "copy 1", "pre": ["1", "saw 0"], "post": ["1", "saw 1"] }
    ],
    "predicate": "C[1] %=_2 1"
  }
}
