let name = "own Pair"
