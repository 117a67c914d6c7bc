package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paretowalk/models"
)

// Sentence gives an error's text a capital and a full stop. A first word that may be a
// name, of a file or in the model, stays as it is. The model may be nil.
func Sentence(m *models.Model, text string) string {
	word, _, _ := strings.Cut(text, " ")
	plain := word != "" && strings.TrimFunc(word, unicode.IsLetter) == "" && !strings.ContainsAny(word, "._/")
	if plain && (m == nil || !isName(m, word)) {
		first, size := utf8.DecodeRuneInString(text)
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

func isName(m *models.Model, word string) bool {
	return slices.ContainsFunc(m.Objectives, func(o models.Objective) bool { return o.Name == word }) ||
		slices.ContainsFunc(m.Variables, func(v models.Variable) bool { return v.Name == word }) ||
		slices.ContainsFunc(m.Rows, func(r models.Row) bool { return r.Name == word })
}
