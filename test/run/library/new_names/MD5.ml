let name = "own MD5"
