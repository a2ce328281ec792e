package diag

import "strings"

// Nearest returns the candidate that name is most likely a misspelling of, or
// "" if none is close. Ties go to the first in alphabetical order, so the order
// of the candidates does not matter.
func Nearest(name string, candidates []string) string {
	// One slip is believable in three letters, two in five, three in nine.
	limit := 0
	for _, length := range []int{3, 5, 9} {
		if len(name) >= length {
			limit++
		}
	}
	best, bestCost := "", limit+1
	for _, c := range candidates {
		if c == name || len(c) > len(name)+limit || len(name) > len(c)+limit {
			continue
		}
		cost := 0
		if !strings.EqualFold(name, c) {
			cost = Distance(name, c)
		}
		if cost < bestCost || cost == bestCost && c < best {
			best, bestCost = c, cost
		}
	}
	return best
}

// Distance counts the bytes to insert, delete or replace, and the neighbours to
// swap, that turn a into b (the optimal string alignment distance).
func Distance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			replace := above[j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			row[j] = min(replace, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
