# The same project with make alone. Run it in a copy of this folder.
NERODE_FLAGS = $(shell nerode config --cflags --libs)
LEX = nerode-lex

user: main.cpp mixed.o brackets.o old.o
	$(CXX) -std=c++17 -o $@ $^ $(NERODE_FLAGS)

%.o: %.nrd
	nerode compile $<

%.o: %.cfg
	nerode compile --engine=cyk $<
