package report

// A summary lists up to longTable items. Of more, it shows shortTable.
const longTable, shortTable = 24, 10

// A digest passes on a run of items of unknown length: all of them, or in the summary of a long run only a few that
// are evenly spaced and include the first and the last. It never holds more than longTable.
type digest[T any] struct {
	page   *page
	emit   func(index int, item T)
	kept   []T // the items 0, stride, 2·stride, …
	stride int
	last   T
	count  int
}

func newDigest[T any](p *page, emit func(index int, item T)) *digest[T] {
	return &digest[T]{page: p, emit: emit, stride: 1}
}

func (d *digest[T]) add(item T) {
	index := d.count
	d.count, d.last = index+1, item
	if !d.page.summary {
		d.emit(index, item)
		return
	}
	if len(d.kept) == longTable && index%d.stride == 0 {
		for i := range longTable / 2 {
			d.kept[i] = d.kept[2*i]
		}
		d.kept, d.stride = d.kept[:longTable/2], 2*d.stride
	}
	if index%d.stride == 0 {
		d.kept = append(d.kept, item)
	}
}

// flush passes on what has been held back.
func (d *digest[T]) flush() {
	if d.stride == 1 {
		for i, item := range d.kept {
			d.emit(i, item)
		}
		return
	}
	for n := range shortTable - 1 {
		i := n * len(d.kept) / (shortTable - 1)
		d.emit(i*d.stride, d.kept[i])
	}
	d.emit(d.count-1, d.last)
}

// explain says if items were left out, and where to find them.
func (d *digest[T]) explain(noun, flag string) {
	if d.stride > 1 {
		d.page.sayf("Listed are %d of %s; %s lists them all.", shortTable, count(d.count, noun), flag)
	}
}
