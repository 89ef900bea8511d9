package x86

import (
	"encoding/binary"
	"fmt"
)

// Link fills in the addresses of sections, each of which will be at the matching one
// of starts, and returns their bytes. Others' symbols are found by name in outside.
func Link(symbols *Symbols, sections []*Binary, starts []uint32, outside map[string]uint32) ([][]byte, error) {
	addresses := make([]uint32, symbols.count+1)
	for name, symbol := range symbols.byName {
		addresses[symbol] = outside[name]
	}
	for i, section := range sections {
		for _, label := range section.labels {
			addresses[label.symbol] = starts[i] + uint32(label.offset)
		}
	}
	linked := make([][]byte, len(sections))
	for i, section := range sections {
		for _, blank := range section.blanks {
			address, bytes := addresses[blank.symbol], section.bytes[blank.offset:]
			if address == 0 {
				return nil, fmt.Errorf("symbol %d %q is not defined", blank.symbol, symbols.names[blank.symbol])
			}
			if blank.relative {
				address -= starts[i] + uint32(blank.offset) + 4
			}
			binary.LittleEndian.PutUint32(bytes, binary.LittleEndian.Uint32(bytes)+address)
		}
		linked[i] = section.bytes
	}
	return linked, nil
}

// Size returns the number of bytes written.
func (b *Binary) Size() int { return len(b.bytes) }
