let text = {sql|select 1|}
