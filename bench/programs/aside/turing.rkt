#lang racket
;; A Turing machine counts in binary until no rule fits; the answer is the number of its steps.
;; A rule is a vector of state, symbol read, symbol written, whether to go right, and next state. A blank is 2.
(define (counter) (list (vector 0 0 0 #t 0) (vector 0 1 1 #t 0) (vector 0 2 2 #f 1) (vector 1 1 0 #f 1) (vector 1 0 1 #t 0)))
(define (find rules state symbol)
  (match rules
    ['() (raise state)]
    [(cons r more) (if (if (= (vector-ref r 0) state) (= (vector-ref r 1) symbol) #f) r (find more state symbol))]))
(define (push! side symbol) (vector-set! side 0 (cons symbol (vector-ref side 0))))
(define (pop! side) (match (vector-ref side 0) ['() 2] [(cons symbol rest) (begin (vector-set! side 0 rest) symbol)]))
(define (zeros n) (if (zero? n) '() (cons 0 (zeros (sub1 n)))))
(define (loop rules left right state symbol steps)
  (match (find rules state symbol)
    [(vector _ _ written right? next)
     (begin (vector-set! steps 0 (add1 (vector-ref steps 0)))
            (if right?
                (begin (push! left written) (loop rules left right next (pop! right) steps))
                (begin (push! right written) (loop rules left right next (pop! left) steps))))]))
(define (run rules input)
  (let ((left (vector '())) (right (vector input)) (steps (vector 0)))
    (with-handlers ([(λ (e) (integer? e)) (λ (last) (vector-ref steps 0))])
      (loop rules left right 0 (pop! right) steps))))
(run (counter) (zeros 19))
