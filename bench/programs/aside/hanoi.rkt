#lang racket
;; The towers of Hanoi, with each peg a stack in a cell; adds up the sizes of the disks that are moved.
(define (push! peg disk) (vector-set! peg 0 (cons disk (vector-ref peg 0))))
(define (pop! peg) (match (vector-ref peg 0) [(cons top below) (begin (vector-set! peg 0 below) top)]))
(define (fill! peg n) (if (zero? n) peg (begin (push! peg n) (fill! peg (sub1 n)))))
(define (move! source target lifted)
  (let ((disk (pop! source)))
    (begin (vector-set! lifted 0 (+ (vector-ref lifted 0) disk)) (push! target disk))))
(define (hanoi n source target spare lifted)
  (if (zero? n) (void)
      (begin (hanoi (sub1 n) source spare target lifted)
             (begin (move! source target lifted) (hanoi (sub1 n) spare target source lifted)))))
(let ((disks 21) (lifted (vector 0)))
  (begin (hanoi disks (fill! (vector '()) disks) (vector '()) (vector '()) lifted) (vector-ref lifted 0)))
