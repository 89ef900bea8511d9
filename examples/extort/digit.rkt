#lang racket
;; Gives the value of the digit that the input starts with, or #f if there is no input.
(if (eof-object? (peek-byte))
    #f
    (- (read-byte) (char->integer #\0)))
