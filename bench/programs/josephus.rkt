#lang racket
;; The Josephus game, on a ring of linked vectors.
(define (name player) (vector-ref player 0))
(define (next player) (vector-ref player 1))
(define (grow first last size)
  (if (= (name last) size) last
      (let ((player (vector (add1 (name last)) first)))
        (begin (vector-set! last 1 player) (grow first player size)))))
(define (ring size) (let ((first (vector 1 0))) (grow first first size)))
(define (skip at i count) (if (= i count) at (skip (next at) (add1 i) count)))
(define (play at left count)
  (if (= left 1) (name at)
      (let ((before (skip at 1 count)))
        (begin (vector-set! before 1 (next (next before))) (play before (sub1 left) count)))))
(define (games size sum) (if (= size 1) sum (games (sub1 size) (+ sum (play (ring size) size 13)))))
(games 2250 0)
