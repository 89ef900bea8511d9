#lang racket
; A tree is '(), or a pair of a key and a pair of trees. Inserting shares what it does not change.
(define (node key left right) (cons key (cons left right)))

(define (insert n tree)
  (match tree
    ['() (node n '() '())]
    [(cons key (cons left right))
     (if (< n key)
         (node key (insert n left) right)
         (node key left (insert n right)))]))

(define (keys tree after)
  (match tree
    ['() after]
    [(cons key (cons left right)) (keys left (cons key (keys right after)))]))

(keys (insert 2 (insert 8 (insert 1 (insert 5 '())))) '())
