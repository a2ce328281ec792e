external first : 'a -> 'b -> 'a = "%identity"
