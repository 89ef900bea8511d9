#lang racket
;; A scheduler: repeating jobs wait in a skew heap, and each is a closure that adds to a tally.
(define (meld before? a b)
  (cond [(empty? a) b]
        [(empty? b) a]
        [(before? (vector-ref b 0) (vector-ref a 0)) (meld before? b a)]
        [else (match a [(vector top left right) (vector top (meld before? right b) left)])]))
(define (insert before? job heap) (meld before? (vector job '() '()) heap))
(define (earlier? a b) (< (vector-ref a 0) (vector-ref b 0)))
(define (jobs n tally)
  (if (zero? n) '()
      (insert earlier? (vector n (+ n 20) (λ (time) (vector-set! tally 0 (+ (vector-ref tally 0) time n))))
              (jobs (sub1 n) tally))))
(define (run heap turns)
  (if (zero? turns) 0
      (match heap
        [(vector (vector time period action) left right)
         (begin (action time)
                (run (insert earlier? (vector (+ time period) period action) (meld earlier? left right)) (sub1 turns)))])))
(let ((tally (vector 0))) (begin (run (jobs 200 tally) 300000) (vector-ref tally 0)))
