#lang racket
; A node is a vector of its key, its count, and its left and right trees.
(define (leaf key)
  (let ((node (make-vector 4 #f))) (begin (vector-set! node 0 key) (begin (vector-set! node 1 1) node))))
(define (insert tree key)
  (if tree
      (let ((here (vector-ref tree 0)))
        (begin (if (= key here) (vector-set! tree 1 (add1 (vector-ref tree 1)))
                   (let ((side (if (< key here) 2 3))) (vector-set! tree side (insert (vector-ref tree side) key))))
               tree))
      (leaf key)))
(define (fill tree k x) (if (zero? k) tree (fill (insert tree x) (sub1 k) (if (< x 152789) (+ x 247220) (- x 152789)))))
(define (times n k) (if (zero? k) 0 (+ n (times n (sub1 k)))))
(define (weigh tree depth)
  (if tree (+ (times depth (vector-ref tree 1)) (+ (weigh (vector-ref tree 2) (add1 depth)) (weigh (vector-ref tree 3) (add1 depth)))) 0))
(weigh (fill #f 700000 200000) 0)
