let a =	"日本語"	^ (1 + )
let b = "[31m ‮" ^ ;;
let c = 
