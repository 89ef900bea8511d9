package main

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// draw offers mutants to take, one area after another, until it has taken count of them or none is left.
// One that is refused is followed by another of its area. A longer draw starts with the shorter one.
func draw(all []*mutant, seed int64, count int, take func(*mutant) (taken bool, err error)) error {
	queues := shuffle(all, seed)
	for count > 0 && len(queues) > 0 {
		queue := queues[0]
		taken, err := take(queue[0])
		if err != nil {
			return err
		}
		switch queue = queue[1:]; {
		case len(queue) == 0:
			queues = queues[1:]
		case taken:
			queues = append(queues[1:], queue)
		default:
			queues[0] = queue
		}
		if taken {
			count--
		}
	}
	return nil
}

// shuffle returns a queue for each area, with one mutant of each site. It orders them by hashing,
// and not with a stream of random numbers, so that editing one file does not reorder the others.
func shuffle(all []*mutant, seed int64) (queues [][]*mutant) {
	hash := func(key string) string {
		sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", seed, key))
		return string(sum[:])
	}
	var order []*area
	sites := map[*area]map[string][]*mutant{}
	for _, m := range all {
		if sites[m.area] == nil {
			order, sites[m.area] = append(order, m.area), map[string][]*mutant{}
		}
		site := hash(fmt.Sprintf("%s %v %d %s", m.file, m.at, m.End-m.Start, m.Operator))
		sites[m.area][site] = append(sites[m.area][site], m)
	}
	for _, a := range order {
		var queue []*mutant
		for _, site := range slices.Sorted(maps.Keys(sites[a])) {
			queue = append(queue, slices.MinFunc(sites[a][site], func(m, n *mutant) int { return strings.Compare(hash(m.id), hash(n.id)) }))
		}
		queues = append(queues, queue)
	}
	return queues
}
